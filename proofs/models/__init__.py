"""The definitions that several claims share. They follow the text of the paper, not the constructions."""
