"""The dock in which marks are judged one by one."""
