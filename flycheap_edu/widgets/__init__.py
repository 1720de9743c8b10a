"""Widgets draw scenes and turn clicks into new inputs. They hold no algorithm."""
