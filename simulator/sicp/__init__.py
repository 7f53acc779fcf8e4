"""What Planar, iiyama and Philips share: frames and manners, but no command table."""
