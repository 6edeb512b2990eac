"""The web page, the API, and the addresses that machines poll."""
