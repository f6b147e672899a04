"""Lean: theorems that its kernel has checked, and the values of its definitions."""
