"""Tests of the dialogs that add and change links and displays."""
