"""Systems of several equations or flip-flops: the one register with the same output, or else their own cycles."""
