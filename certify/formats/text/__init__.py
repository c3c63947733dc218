"""What every reader starts from: decoded text, exact numbers, options, and placed messages.

May import `data`, and nothing else of `formats`.
"""
