"""Applications: people who each list some choices, of which they can win one.

`sheet` and `orders` are the readers. Both hand their applicants to `assembly`. May import
`formats.tables`, `formats.text` and `data`.
"""
