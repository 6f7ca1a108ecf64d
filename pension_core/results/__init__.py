"""What a view returns, described once for the page and for every export."""
