"""What comes ready-made: named examples, real airports and the costs on offer."""
