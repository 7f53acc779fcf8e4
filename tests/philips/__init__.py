"""Philips professional displays."""
