import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'backup-file-exists': {
    en: 'exists already, and a backup never replaces a file',
    ja: '同じ名前のファイルがすでにあります。バックアップは上書きしないため、別の名前を指定してください',
  },
  'backup-file-unusable': { en: 'cannot be used ({cause})', ja: 'このファイルは使用できません（{cause}）' },
  'nothing-to-back-up': {
    en: 'the database holds nothing of Setsuden',
    ja: 'このデータベースには Setsuden のデータがありません',
  },
  'data-folder-has-no-database': {
    en: '{path} holds no database, and DATABASE_URL is not set',
    ja: '{path} にデータベースがなく、DATABASE_URL も設定されていません',
  },
  'restore-target-in-use': {
    en: 'the database is in use; restore into a new SETSUDEN_DATA_DIR or an empty DATABASE_URL',
    ja: 'このデータベースはすでに使われています。新しい SETSUDEN_DATA_DIR か、空の DATABASE_URL に復元してください',
  },
});
