"""The five tools that the paper takes for granted, each as something to drag or step through."""
