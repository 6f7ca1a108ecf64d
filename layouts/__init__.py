"""What things look like: the page, its controls and its charts."""
