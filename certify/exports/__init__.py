"""A certificate in the forms that people and other tools read (docs/export.md).

Each format is a module with `render(certificate)`. May import `lp`, `core` and `data`.
"""
