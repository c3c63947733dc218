"""The error of a witness that fails its check."""


class VerificationError(RuntimeError):
    """A witness failed the exact check. From `solve`, this means a bug in the solver."""
