"""Tests for Pro Display."""
