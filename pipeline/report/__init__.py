"""The pictures, the charts and the page."""
