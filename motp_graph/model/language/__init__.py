"""What is said to the user: messages, notices and small pieces of English."""
