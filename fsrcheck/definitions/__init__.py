"""What each check asks: its code or its theorems, with every definition that those reach."""
