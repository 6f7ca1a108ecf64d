"""Native Office charts, for memos and decks alike. Lengths are in points."""
