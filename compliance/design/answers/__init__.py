"""The answers file: what a checker adds to a design that they may not edit."""
