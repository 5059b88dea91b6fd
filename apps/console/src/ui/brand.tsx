import type { ReactNode } from 'react';
import { switchLanguage, t } from '../words/language';
import logo from './logo.svg';

export function Brand(): ReactNode {
  return (
    <span className="brand">
      <img src={logo} alt="" width={26} height={26} />
      Setsuden
    </span>
  );
}

export function LanguageSwitch(): ReactNode {
  return (
    <button type="button" className="quiet" lang={t('en', 'ja')} onClick={switchLanguage}>
      {t('English', '日本語')}
    </button>
  );
}
