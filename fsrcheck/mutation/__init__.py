"""Breaking the code that claims are about, in a temporary copy, to see which claims notice."""
