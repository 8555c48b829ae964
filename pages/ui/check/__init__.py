"""The parts of the Check my work page."""
