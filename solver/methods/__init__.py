"""The two methods, and what is done before and after either."""
