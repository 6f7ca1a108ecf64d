"""One function a page: Scenario -> Result."""
