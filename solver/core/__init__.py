"""What the methods share: the model, plans, prices and counted work."""
