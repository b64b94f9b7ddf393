"""Turning cells of text into typed, checked values."""
