package testenv

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// unusedLimit is how long the cache keeps an entry that nobody asks for.
const unusedLimit = 5 * 24 * time.Hour

// cached returns the cache's folder for a key, which fill fills the first time.
// Processes take turns at each kind of entry, and a folder appears whole or not at all.
func cached(ctx context.Context, kind, key string, fill func(dir string) error) (string, error) {
	root, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	shelf := filepath.Join(root, "neo4j-succinct", kind)
	if err := os.MkdirAll(shelf, 0o755); err != nil {
		return "", err
	}
	unlock, err := lock(ctx, shelf+".lock")
	if err != nil {
		return "", err
	}
	defer unlock()

	dir := filepath.Join(shelf, key)
	if err := os.Chtimes(dir, time.Time{}, time.Now()); !errors.Is(err, fs.ErrNotExist) {
		return dir, err
	}
	prune(shelf)
	partial, err := os.MkdirTemp(shelf, "partial")
	if err != nil {
		return "", err
	}
	if err := fill(partial); err != nil {
		return "", errors.Join(err, os.RemoveAll(partial))
	}
	return dir, os.Rename(partial, dir)
}

// prune removes what it can of the entries long unused.
func prune(shelf string) {
	entries, _ := os.ReadDir(shelf)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > unusedLimit {
			_ = os.RemoveAll(filepath.Join(shelf, entry.Name()))
		}
	}
}

// lock waits for a lock that the system releases if its holder dies.
func lock(ctx context.Context, path string) (unlock func(), err error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	unlock = func() { _ = file.Close() }
	for err == nil {
		if err = syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err == nil {
			return unlock, nil
		}
		if errors.Is(err, syscall.EWOULDBLOCK) {
			time.Sleep(50 * time.Millisecond)
			err = ctx.Err()
		}
	}
	unlock()
	return nil, err
}

// copyFile copies the contents alone: sources in the module cache are read-only.
func copyFile(to, from string) error {
	contents, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o755); err != nil {
		return err
	}
	return os.WriteFile(to, contents, 0o644)
}
