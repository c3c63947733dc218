"""What the commands share: reading options, progress, and printing.

May import every folder but `testing`, and no command.
"""
