"""The steps of `draft.py` after the review: placing, explaining and committing."""
