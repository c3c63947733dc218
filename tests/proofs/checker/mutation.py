"""Small changes to a syntax tree, each of which a careless edit might make."""

import ast
import copy
from collections import namedtuple

Mutant = namedtuple("Mutant", "name line tree")

SWAPS = {
    ast.Lt: [ast.LtE, ast.Gt, ast.NotEq],
    ast.LtE: [ast.Lt, ast.GtE, ast.Eq],
    ast.Gt: [ast.GtE, ast.Lt, ast.NotEq],
    ast.GtE: [ast.Gt, ast.LtE, ast.Eq],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE],
    ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.Div: [ast.FloorDiv, ast.Mult],
    ast.FloorDiv: [ast.Div],
    ast.Mod: [ast.FloorDiv],
    ast.BitAnd: [ast.BitOr],
}
RENAMES = {
    "min": "max",
    "max": "min",
    "any": "all",
    "all": "any",
    "fullmatch": "match",
    "search": "match",
    "Malformed": "FalseClaim",
    "FalseClaim": "Malformed",
}
WORDING = {"brief", "quote", "overfull"}  # functions that only word a message


def changed(node, **fields):
    result = copy.copy(node)
    vars(result).update(fields)
    return result


def each_left_out(items):
    return [items[:i] + items[i + 1 :] for i in range(len(items))]


def expression_variants(node):
    match node:
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Compare(left, ops, rest):
            for i, op in enumerate(ops):
                yield from (
                    changed(node, ops=[*ops[:i], new(), *ops[i + 1 :]]) for new in SWAPS[type(op)]
                )
            if len(ops) > 1:
                yield ast.Compare(left, ops[:-1], rest[:-1])
                yield ast.Compare(rest[0], ops[1:], rest[1:])
        case ast.BoolOp(op, values):
            yield changed(node, op=SWAPS[type(op)][0]())
            yield from (ast.BoolOp(op, v) if v[1:] else v[0] for v in each_left_out(values))
        case ast.BinOp(left, op, right):
            yield from (changed(node, op=new()) for new in SWAPS.get(type(op), ()))
            yield from (left, right)
        case ast.UnaryOp(_, operand):
            yield operand
        case ast.IfExp(_, first, second):
            yield from (first, second)
        case ast.Tuple(items, ast.Load()) | ast.List(items, ast.Load()) | ast.Set(items):
            yield from (changed(node, elts=rest) for rest in each_left_out(items))
        case ast.Dict(keys, values):
            yield from map(ast.Dict, each_left_out(keys), each_left_out(values))
        case ast.Name(name) if name in RENAMES:
            yield changed(node, id=RENAMES[name])
        case ast.Attribute(_, name) if name in RENAMES:
            yield changed(node, attr=RENAMES[name])
        case ast.Call(ast.Attribute(ast.Name("re"), "compile"), [ast.Constant(pattern)]):
            yield from (changed(node, args=[ast.Constant(p)]) for p in each_left_out(pattern))
        case ast.Call(function, arguments, keywords):
            if isinstance(function, ast.Name) and len(arguments) == 1:
                yield arguments[0]
            for keyword, rest in zip(keywords, each_left_out(keywords), strict=True):
                if keyword.arg not in ("help", "description"):
                    yield changed(node, keywords=rest)


def variants(node):
    match node:
        case ast.If() | ast.While():
            yield from (changed(node, test=ast.Constant(value)) for value in (True, False))
        case ast.For():
            yield changed(node, body=[*node.body, ast.Break()])
        case ast.comprehension(ifs=tests):
            yield from (changed(node, ifs=rest) for rest in each_left_out(tests))
        case ast.match_case(guard=ast.expr()):
            yield changed(node, guard=None)
        case (
            ast.Expr() | ast.Assign() | ast.AugAssign() | ast.Raise() | ast.Break() | ast.Continue()
        ):
            yield ast.Pass()
        case ast.expr():
            yield from expression_variants(node)


def inert(tree, spared):
    """The nodes that cannot bear on a verdict: types, caches, docstrings, wording and `spared`."""
    roots = []
    for node in ast.walk(tree):
        roots += [getattr(node, "annotation", None), getattr(node, "returns", None)]
        roots += getattr(node, "decorator_list", [])
        match node:
            case ast.FunctionDef(name) if name in WORDING or name in spared:
                roots.append(node)
            case ast.Call(ast.Name(name), arguments, keywords) if name in spared:
                roots += [*arguments, *keywords]
            case ast.Expr(ast.Constant()):
                roots.append(node)
            case ast.Assign([ast.Name(name)]) if name.istitle():
                roots.append(node)
            case ast.If(ast.Compare(ast.Name("__name__"))):  # runs only in a process of its own
                roots.append(node)
            case ast.Raise(ast.Call(args=arguments)):
                roots += arguments
    nodes = {inner for root in roots if root for inner in ast.walk(root)}
    for function in (node for node in tree.body if isinstance(node, ast.FunctionDef)):
        names = [n for n in ast.walk(function) if isinstance(n, ast.Name) and n not in nodes]
        read = {name.id for name in names if isinstance(name.ctx, ast.Load)}
        for node in ast.walk(function):  # a variable that only a message reads
            if isinstance(node, ast.Assign) and not read & set(stored_names(node)):
                nodes.update(ast.walk(node))
    return nodes


def stored_names(assignment):
    return (n.id for t in assignment.targets for n in ast.walk(t) if isinstance(n, ast.Name))


def rewrites(node, skipped):
    """(new node, line, what changed) for each variant of `node` or of anything within it."""
    if node in skipped:
        return
    line = getattr(node, "lineno", None)
    for variant in variants(node):
        yield variant, line, describe(node, variant)
    for field, value in ast.iter_fields(node):
        children = value if isinstance(value, list) else [value]
        for i, child in enumerate(children):
            for new, at, what in rewrites(child, skipped) if isinstance(child, ast.AST) else ():
                placed = [*children[:i], new, *children[i + 1 :]] if children is value else new
                result = changed(node, **{field: placed})
                yield result, at or line, what or describe(node, result)


def describe(old, new):
    """The first line of a changed statement, which holds no line number; None for other nodes."""
    if not isinstance(old, ast.stmt | ast.match_case | ast.ExceptHandler):
        return None
    before, after = (ast.unparse(node).strip().splitlines()[0] for node in (old, new))
    if isinstance(new, ast.Pass):
        return f"without {before}"
    if isinstance(getattr(new, "test", None), ast.Constant):
        return f"{'always' if new.test.value else 'never'} {before}"
    return f"only once {before}" if before == after else after


def mutants(source, spared=()):
    """Every mutant of a module, named by its function and the statement that it then has.

    The functions named in `spared` are left as they are, and so are the arguments of their calls.
    """
    tree = ast.parse(source)
    skipped = inert(tree, spared)
    for index, statement in enumerate(tree.body):
        for new, line, what in rewrites(statement, skipped):
            module = ast.Module([*tree.body[:index], new, *tree.body[index + 1 :]], [])
            name = f"{getattr(statement, 'name', 'module')}: {what}"
            yield Mutant(name, line, module)
