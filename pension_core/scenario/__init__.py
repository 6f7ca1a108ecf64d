"""A scenario: the parameters, and the link that carries them."""
