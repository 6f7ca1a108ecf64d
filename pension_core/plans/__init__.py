"""Plans and formulas: the built-in ones and the imported ones."""
