"""What the public widgets are made of."""
