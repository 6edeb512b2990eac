"""The steps of `draft.py` after the review: placing, checking, explaining and committing."""
