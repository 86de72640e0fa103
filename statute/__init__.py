"""The National Pension Act as rules, and the engines that evaluate and prove them."""
