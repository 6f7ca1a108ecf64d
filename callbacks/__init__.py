"""What happens when: page loads, redraws, uploads and downloads."""
