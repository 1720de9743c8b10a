"""Scenes as files: images, animations and a player."""
