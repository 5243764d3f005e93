"""What a notebook shows, where that holds a plot. Plots build on `drawings/`, which has all the others."""
