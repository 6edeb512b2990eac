"""The one way in which the commands, the API and the page change facts."""
