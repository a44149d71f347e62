"""The public classes and functions, which `optdesign` exports."""
