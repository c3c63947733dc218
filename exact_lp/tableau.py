"""The simplex method on a dense tableau of whole numbers, for small programs.

It needs only the standard library, so a small solve neither loads NumPy, HiGHS and FLINT nor pays
for setting them up. It gives up after a fixed amount of work, which also ends any cycle.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm

from exact_lp.program import Constraint, Number, Program, Result, Variable

_MOST_CELLS = 1200
_MOST_WORK = 20_000
"""In updates of one short entry: about as long as the floats take to set up."""
_MOST_BITS = 4096
"""Of a common denominator."""
_SHORT_BITS = 150
_ZERO = Fraction(0)


class _TooMuchWork(Exception):
    pass


def solve_small(program: Program) -> Result | None:
    """Return an unverified result, or None if the program is too large for this method."""
    if (len(program.constraints) + 1) * (len(program.variables) + 1) > _MOST_CELLS:
        return None
    try:
        return _Tableau(program).solve()
    except _TooMuchWork:
        return None


def _denominator(values: Iterable[Number | None]) -> int:
    common = 1
    for denominator in {value.denominator for value in values if value is not None}:
        common = lcm(common, denominator)
        if common.bit_length() > _MOST_BITS:
            raise _TooMuchWork
    return common


def _times(value: Number, scale: int) -> int:
    return value.numerator * (scale // value.denominator)


class _Tableau:
    """Each basic variable, and last the cost, in terms of the moves of the nonbasic variables.

    Variable `width + i` is the activity of constraint i. All are measured in units of 1/`scale`,
    which makes their bounds whole. If nonbasic[k] moves by d[k] from where it rests, then

        divisors[i] · basic[i] = rows[i][-1] + Σ rows[i][k] · d[k],    with divisors[i] > 0.
    """

    def __init__(self, program: Program) -> None:
        self.program, self.width, self.work = program, len(program.variables), 0
        items: list[Variable | Constraint] = [*program.variables, *program.constraints]
        lower, upper = [item.lower for item in items], [item.upper for item in items]
        self.scale = _denominator(lower + upper)
        self.lower = [None if b is None else _times(b, self.scale) for b in lower]
        self.upper = [None if b is None else _times(b, self.scale) for b in upper]
        self.nonbasic = list(range(self.width))
        self.basic = list(range(self.width, len(items)))
        self.resting = [
            (self.upper[j] or 0) if low is None else low
            for j, low in enumerate(self.lower[: self.width])
        ]
        self.rows: list[list[int]] = []
        self.divisors: list[int] = []
        costs = {j: variable.cost for j, variable in enumerate(program.variables)}
        for terms in [*(constraint.terms for constraint in program.constraints), costs]:
            row, divisor = [0] * (self.width + 1), _denominator(terms.values())
            for j, entry in terms.items():
                row[j] = _times(entry, divisor)
                row[-1] += row[j] * self.resting[j]
            self.rows.append(row)
            self.divisors.append(divisor)

    def solve(self) -> Result:
        for low, high in zip(self.lower, self.upper, strict=True):
            if low is not None and high is not None and low > high:
                return Result("infeasible", farkas=(_ZERO,) * len(self.basic))
        self._admit_free_variables()
        # Repair one row at a time. No step breaks a bound that holds.
        for i in range(len(self.basic)):
            while sign := self._way_back(i):
                if not (move := self._entering(self.rows[i], sign)):
                    return Result("infeasible", farkas=self._farkas(i, sign))
                self._step(*move, repairing=i)
        while move := self._entering(self.rows[-1], 1 if self.program.maximize else -1):
            if not self._step(*move):
                return Result("unbounded", primal=self._point(), ray=self._ray(*move))
        value = Fraction(self.rows[-1][-1], self.divisors[-1] * self.scale)
        dual = tuple(self._rates(-1))
        return Result(
            "optimal", objective=value + self.program.constant, primal=self._point(), dual=dual
        )

    def _admit_free_variables(self) -> None:
        """Make them basic, which they then stay: resting at 0, they would touch no bound."""
        for k in range(self.width):
            if self.lower[k] is None and self.upper[k] is None:
                for i, j in enumerate(self.basic):
                    bound = self.upper[j] if self.lower[j] is None else self.lower[j]
                    if bound is not None and self.rows[i][k]:
                        self._pivot(i, k, bound)
                        break

    def _way_back(self, i: int) -> int:
        """Return the direction in which basic[i] must move to reach its bounds, or 0."""
        value, divisor = self.rows[i][-1], self.divisors[i]
        low, high = self.lower[self.basic[i]], self.upper[self.basic[i]]
        if low is not None and value < low * divisor:
            return 1
        return -1 if high is not None and value > high * divisor else 0

    def _entering(self, row: list[int], sign: int) -> tuple[int, int] | None:
        """Return the column and direction that move the row fastest towards `sign`."""
        best, fastest = None, 0
        for k, j in enumerate(self.nonbasic):
            if abs(row[k]) > fastest:
                rising = (row[k] > 0) == (sign > 0)
                if self.resting[k] != (self.upper[j] if rising else self.lower[j]):
                    best, fastest = (k, 1 if rising else -1), abs(row[k])
        return best

    def _step(self, k: int, direction: int, repairing: int | None = None) -> bool:
        """Move nonbasic[k] until some variable meets a bound; False if none ever does."""
        self._spend(self.width + 2 * len(self.basic))
        # The shortest step so far is top/bottom, where 1/0 stands for no end.
        far = (self.upper if direction > 0 else self.lower)[self.nonbasic[k]]
        top, bottom = (1, 0) if far is None else (abs(far - self.resting[k]), 1)
        leaving = None
        for i, j in enumerate(self.basic):
            if not (rate := self.rows[i][k] * direction):
                continue
            if i != repairing and repairing is not None and self._way_back(i):
                continue
            bound = self.upper[j] if (rate > 0) != (i == repairing) else self.lower[j]
            if bound is not None:
                gap = abs(bound * self.divisors[i] - self.rows[i][-1])
                if gap * bottom < top * abs(rate):
                    top, bottom, leaving = gap, abs(rate), (i, bound)
        if leaving:
            self._pivot(leaving[0], k, leaving[1])
        elif far is not None:
            for row in self.rows:
                row[-1] += row[k] * (far - self.resting[k])
            self.resting[k] = far
        return bool(bottom)

    def _pivot(self, leaving: int, k: int, bound: int) -> None:
        """Exchange nonbasic[k] for basic[leaving], which comes to rest at `bound`."""
        old, divisor = self.rows[leaving], self.divisors[leaving]
        old[-1] -= divisor * bound
        pivot, old[k] = old[k], -divisor
        move = [-a for a in old] if pivot > 0 else old  # of the entering variable, times |pivot|
        pivot = abs(pivot)
        entries = [(place, a) for place, a in enumerate(move) if a]
        weight = 1 + (max(map(abs, move[:-1])).bit_length() // _SHORT_BITS) ** 2
        for i, row in enumerate(self.rows):
            if i == leaving or not (factor := row[k]):
                continue
            shared, row[k] = gcd(factor, pivot), 0
            factor, growth = factor // shared, pivot // shared
            if growth != 1:
                row = [a * growth for a in row]
            for place, a in entries:
                row[place] += factor * a
            divisor = self.divisors[i] * growth
            if divisor != 1 and (shared := gcd(divisor, *row)) != 1:
                row, divisor = [a // shared for a in row], divisor // shared
            self.rows[i], self.divisors[i] = row, divisor
            self._spend(weight * (len(entries) + (4 if divisor == growth == 1 else len(row))))
        move[-1] += pivot * self.resting[k]
        self.rows[leaving], self.divisors[leaving], self.resting[k] = move, pivot, bound
        self.basic[leaving], self.nonbasic[k] = self.nonbasic[k], self.basic[leaving]

    def _spend(self, work: int) -> None:
        self.work += work
        if self.work > _MOST_WORK:
            raise _TooMuchWork

    def _point(self) -> tuple[Fraction, ...]:
        return self._variables(self.resting, [row[-1] for row in self.rows], self.scale)

    def _ray(self, k: int, direction: int) -> tuple[Fraction, ...]:
        moves = [direction * (place == k) for place in range(self.width)]
        return self._variables(moves, [row[k] * direction for row in self.rows], 1)

    def _variables(self, nonbasic: list[int], basic: list[int], scale: int) -> tuple[Fraction, ...]:
        """Return the program's own variables, from a number for each column and each row."""
        values = [_ZERO] * self.width
        for k, j in enumerate(self.nonbasic):
            if j < self.width and nonbasic[k]:
                values[j] = Fraction(nonbasic[k], scale)
        for i, j in enumerate(self.basic):
            if j < self.width and basic[i]:
                values[j] = Fraction(basic[i], self.divisors[i] * scale)
        return tuple(values)

    def _rates(self, i: int) -> list[Fraction]:
        """Return how row i changes with the activity of each nonbasic constraint."""
        rates = [_ZERO] * len(self.basic)
        for k, j in enumerate(self.nonbasic):
            if j >= self.width and self.rows[i][k]:
                rates[j - self.width] = Fraction(self.rows[i][k], self.divisors[i])
        return rates

    def _farkas(self, i: int, sign: int) -> tuple[Fraction, ...]:
        """Row i is a sum of constraints, and no move brings it nearer to its bounds."""
        rates = self._rates(i)
        if self.basic[i] >= self.width:
            rates[self.basic[i] - self.width] = Fraction(-1)
        return tuple(sign * rate for rate in rates)
