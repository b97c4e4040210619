"""The public names of the package, module by module."""

import ast
import importlib
from pathlib import Path

import variates as vs


def public_names():
    """Return what each public module defines, passes on with ``import x as x``, or lists."""
    root, found = Path(vs.__file__).parent, {}
    for path in root.rglob("*.py"):
        parts = path.relative_to(root.parent).with_suffix("").parts
        parts = parts[:-1] if parts[-1] == "__init__" else parts
        if not any(part.startswith("_") for part in parts):
            module = importlib.import_module(".".join(parts))
            names = set(_declared(ast.parse(path.read_text(encoding="utf-8"))))
            if module is not vs.stats:  # it lists whatever the installed SciPy has
                names.update(getattr(module, "__all__", ()))
            found[module.__name__] = sorted(name for name in names if not name.startswith("_"))
    return dict(sorted(found.items()))


def _declared(tree):
    for node in tree.body:
        match node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                yield name
            case ast.ImportFrom(names=aliases):
                yield from (alias.name for alias in aliases if alias.asname == alias.name)
            case ast.Assign(targets=[target, *_]) | ast.AnnAssign(target=target):
                parts = target.elts if isinstance(target, ast.Tuple) else [target]
                yield from (part.id for part in parts if isinstance(part, ast.Name))
