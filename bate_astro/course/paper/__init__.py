"""What is printed: problem sets and examinations, their keys, and formula sheets."""
