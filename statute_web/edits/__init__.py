"""What each form does to a draft. An edit changes the draft's tree, and reads its base."""
