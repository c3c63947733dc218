"""Putting a changed module in place of the loaded one, in a process that is then thrown away."""

import ast
import sys


def graft(module, old_tree, new_tree):
    """Run the statements that differ, and point each user of what they define at the new one."""
    known, kept = ({ast.dump(node) for node in tree.body} for tree in (old_tree, new_tree))
    scope, before = vars(module), dict(vars(module))
    for node in old_tree.body:
        if isinstance(node, ast.Assign) and ast.dump(node) not in kept:
            for target in node.targets:
                del scope[target.id]
    changed = ast.Module([node for node in new_tree.body if ast.dump(node) not in known], [])
    exec(compile(ast.fix_missing_locations(changed), module.__file__, "exec"), scope)
    for name, old in before.items():
        if (new := scope.get(name, old)) is not old:
            _replace(name, old, new)


def _replace(name, old, new):
    for title, user in list(sys.modules.items()):
        if title.partition(".")[0] in ("certify", "exact_lp", "proofs", "tests"):
            if vars(user).get(name) is old:
                setattr(user, name, new)
            table = vars(user).get("METHODS", {})
            table.update({key: new for key, value in table.items() if value is old})
    for heir in old.__subclasses__() if isinstance(old, type) else ():
        heir.__bases__ = tuple(new if base is old else base for base in heir.__bases__)
