package textfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace writes text over the file at path. It keeps the encoding, the mode, the owner, hard links,
// the access control list and extended attributes, and writes through a symbolic link. After a
// failure, StateAfter says where the old text is.
func (f *File) Replace(path, text string) error {
	data, err := f.Reencode(text)
	if err != nil {
		return err
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	info, err := f.checkWritable(path)
	if err != nil {
		return err
	}
	if !hasOtherLinks(info) {
		if swapped, err := swap(path, info, data); swapped || err != nil {
			return err
		}
	}
	target, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { _ = target.Close() }() // Sync has reported any failure
	return overwrite(target, []byte(f.stored), data)
}

// checkWritable opens the file for writing, since renaming over it would get round its being read-only.
func (f *File) checkWritable(path string) (fs.FileInfo, error) {
	target, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = target.Close() }() // it was only read
	info, err := target.Stat()
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("this is not a regular file")
	}
	current, err := io.ReadAll(io.LimitReader(target, int64(len(f.stored))+1))
	if err == nil && string(current) != f.stored {
		err = errors.New("the file changed while bnfls was working on it")
	}
	return info, err
}

// swap renames a new file over the old, which no crash can leave half done. It does nothing where
// the folder takes no new file, the new file would differ in its owner or attributes, or the old one
// cannot be moved, as when it is mounted by itself.
func swap(path string, old fs.FileInfo, data []byte) (swapped bool, err error) {
	fresh, refusal := os.CreateTemp(filepath.Dir(path), ".bnfls-*")
	if refusal != nil {
		return false, nil //nolint:nilerr // the caller writes in place
	}
	defer func() { _ = os.Remove(fresh.Name()) }() // it is gone already after a swap
	if isAlike := copyOwner(fresh, old) == nil && fresh.Chmod(old.Mode()) == nil && haveSameAttributes(path, fresh.Name()); !isAlike {
		return false, fresh.Close()
	}
	err = store(fresh, data)
	return err == nil && os.Rename(fresh.Name(), path) == nil, err
}

func store(file *os.File, data []byte) error {
	_, err := file.Write(data)
	return errors.Join(err, file.Sync(), file.Close())
}

// storage is what overwrite needs of a file.
type storage interface {
	io.WriterAt
	Truncate(size int64) error
	Sync() error
}

// overwrite changes the file itself. A copy of the old bytes is on disk until that has succeeded.
func overwrite(target storage, before, after []byte) error {
	backup, err := os.CreateTemp("", "bnfls-backup-*")
	if err != nil {
		return errors.New("it can only be written in place, and no backup can be made first: " + err.Error())
	}
	if err = store(backup, before); err == nil {
		if err = fill(target, after); err != nil && fill(target, before) != nil {
			return &damageError{err, backup.Name()}
		}
	}
	_ = os.Remove(backup.Name()) // a leftover in the temporary folder does no harm
	return err
}

// fill cuts the file last, so that the old bytes still have their room if the disk turns out to be full.
func fill(target storage, data []byte) error {
	if _, err := target.WriteAt(data, 0); err != nil {
		return err
	}
	return errors.Join(target.Truncate(int64(len(data))), target.Sync())
}

type damageError struct {
	error
	backup string
}

// StateAfter says what a failure of Replace has left behind.
func StateAfter(failure error) string {
	if damage, ok := errors.AsType[*damageError](failure); ok {
		return "the file may be damaged; its old text is in " + damage.backup
	}
	return "the file is unchanged"
}
