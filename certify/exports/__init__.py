"""A certificate in the forms that people and other tools read (docs/export.md).

Each format is a module or a folder with `render(certificate)`, for a certificate that has been
checked. May import `lp`, `core` and `data`.
"""
