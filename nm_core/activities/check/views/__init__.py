"""What the page's views are given to draw."""
