"""Performance-linked annuities and collective DC (Novy-Marx and Rauh 2012)."""
