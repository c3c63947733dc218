"""Leximin from its definition, over a list of all solutions, and small instances to try it on."""

import random
from fractions import Fraction

from certify import Edge, Instance
from certify.testing import solutions
from exact_lp import Constraint, Program, Variable, solve


def worth(values, counts):
    return sum((values.get(name, 0) * count for name, count in counts.items()), Fraction(0))


def weights_of(instance):
    return {name: edge.weight for name, edge in instance.edges.items()}


def leximin(instance, people, keep=None):
    """The leximin shares, and the largest expected weight that goes with them.

    Raise the least share, then ask of each person alone whether they could have more.
    """
    every = list(solutions(instance))
    rows = {p: {i: worth(own, s) for i, s in enumerate(every)} for p, own in people.items()}
    values = {i: worth(weights_of(instance), s) for i, s in enumerate(every)}
    always = [Constraint(dict.fromkeys(values, 1), lower=1, upper=1)]
    if keep is not None:
        always.append(Constraint(values, lower=keep * max(values.values())))

    def most(gains, floors, rising=()):
        constraints = always + [Constraint(rows[p], lower=t) for p, t in floors.items()]
        constraints += [Constraint({**rows[p], len(every): -1}, lower=0) for p in rising]
        variables = [Variable(gains.get(i, 0)) for i in range(len(every) + 1)]
        return solve(Program(variables, constraints, maximize=True)).objective

    shares = {}
    while rising := [p for p in people if p not in shares]:
        level = most({len(every): 1}, shares, rising)
        floors = shares | dict.fromkeys(rising, level)
        shares |= {p: level for p in rising if most(rows[p], floors) == level}
    return shares, most(values, shares)


def shares_of(certificate, people):
    marginals = certificate.lottery.marginals()
    return {person: worth(own, marginals) for person, own in people.items()}


def wasted(certificate, people):
    """The wanted edges for which some outcome has room."""
    instance, found = certificate.instance, set()
    wanted = {name for own in people.values() for name, a in own.items() if a}
    for _, held in certificate.lottery:
        room = dict(instance.vertices)
        for name, count in held.items():
            for vertex, demand in instance.edges[name].demands.items():
                room[vertex] -= count * demand
        for name in wanted:
            edge = instance.edges[name]
            if held.get(name, 0) < edge.copies and all(
                d <= room[v] for v, d in edge.demands.items()
            ):
                found.add(name)
    return found


def small_case(seed):
    """Demands, copies, clipped and repeated edges, weights of any sign, and people of each sort."""
    rng = random.Random(seed)
    unit = rng.choice([1, 1, 3, Fraction(1, 2)])
    capacities = {f"v{i}": rng.randint(2, 8) * unit for i in range(rng.randint(1, 4))}
    edges = {}
    for i in range(rng.randint(2, 7)):
        members = rng.sample(list(capacities), rng.randint(i > 0, min(3, len(capacities))))
        edges[f"e{i}"] = Edge(
            {vertex: rng.randint(1, 5) * unit for vertex in members},
            weight=Fraction(rng.randint(-1 if i else 1, 9), 2),
            copies=rng.choice([1, 1, 1, 2, 3]),
        )
        if i and rng.random() < 0.2:
            edges[f"e{i}"] = edges[f"e{i - 1}"]
    people = {name: {name: 1} for name in edges}
    if seed % 3:
        people = {
            f"p{i}": {
                name: rng.choice([1, 1, 2, Fraction(1, 2)])
                for name in rng.sample(list(edges), rng.randint(0, 2))
            }
            for i in range(rng.randint(1, 6))
        }
    return Instance(capacities, edges), people


def applications(seed, applicants, resources, *, sizes=(1, 2, 3), room=(3, 6), choices=3):
    """Applicants who win one choice at most, each on one resource."""
    rng = random.Random(seed)
    capacities = {f"day {i}": rng.randint(*room) for i in range(resources)}
    days, edges, people = list(capacities), {}, {}
    for person in map(str, range(applicants)):
        capacities[f"applicant {person}"], people[person] = 1, {}
        size = rng.choice(sizes)
        liked = rng.choices(days, range(1, resources + 1), k=rng.randint(1, choices))
        for rank, day in enumerate(dict.fromkeys(liked), start=1):
            demands = {f"applicant {person}": 1, day: size}
            edges[f"{person} #{rank}"] = Edge(demands, weight=1 - Fraction(rank - 1, 1000))
            people[person][f"{person} #{rank}"] = 1
    return Instance(capacities, edges, people=people), people
