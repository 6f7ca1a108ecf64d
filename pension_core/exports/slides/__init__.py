"""The parts that a deck is made from. Lengths are in points."""
